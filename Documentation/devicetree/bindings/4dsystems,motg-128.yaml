# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/4dsystems,motg-128.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 4D Systems MOTG-128 display

maintainers:
  - The smartpanel maintainers <maintainers@users.noreply.smartpanel.example>

description:
  A 128x128 colour display with a graphics processor of its own. It has the
  shape of a microSD card, and is an SPI peripheral on that card's pins.

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  compatible:
    const: 4dsystems,motg-128

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 100000
    maximum: 12000000

  reset-gpios:
    maxItems: 1
    description: The RESET pin, which is active low and must be driven open-drain.

  rotation: true

  plain-images:
    type: boolean
    description:
      Send RGB565 images only, and try none of the panel's other drawing commands.

  use-256-colors:
    type: boolean
    description:
      Round the picture to the panel's 256 colours, which halves the bytes of an image.

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "4dsystems,motg-128";
            reg = <0>;
            spi-max-frequency = <12000000>;
            reset-gpios = <&gpio0 25 (GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN)>;
            rotation = <90>;
        };
    };
