# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/gpio-panel-select.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A chip select of its own for an SPI panel

maintainers:
  - The smartpanel maintainers <maintainers@users.noreply.smartpanel.example>

description:
  Puts a panel on an SPI bus under a GPIO that is not among the controller's
  cs-gpios. The panel's node lies below the controller as usual, but has the
  status "reserved", and its reg only keeps its name apart.

properties:
  compatible:
    const: gpio-panel-select

  reg:
    maxItems: 1
    description: The N of the panel's name, spiB.gpioN; usually the GPIO's number.

  cs-gpios:
    maxItems: 1

  panel:
    $ref: /schemas/types.yaml#/definitions/phandle

required:
  - compatible
  - reg
  - cs-gpios
  - panel

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel-selects {
        #address-cells = <1>;
        #size-cells = <0>;

        select@5 {
            compatible = "gpio-panel-select";
            reg = <5>;
            cs-gpios = <&gpio0 5 GPIO_ACTIVE_LOW>;
            panel = <&key>;
        };
    };
