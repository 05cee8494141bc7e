# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/screenkeys,tft128d.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ScreenKey TFT128D display

maintainers:
  - The smartpanel maintainers <maintainers@users.noreply.smartpanel.example>

description:
  A 128x128 colour display with a microcontroller of its own, on an SPI bus in
  mode 3. It has no reset pin, and its backlight is set by command.

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  compatible:
    const: screenkeys,tft128d

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 100000
    maximum: 10000000

  spi-cpha: true
  spi-cpol: true
  rotation: true

  plain-images:
    type: boolean
    description:
      Send RGB565 images only, and try none of the panel's other drawing commands.

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "screenkeys,tft128d";
            reg = <0>;
            spi-max-frequency = <10000000>;
            spi-cpha;
            spi-cpol;
        };
    };
