# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/matrixorbital,mop-al204b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Matrix Orbital MOP-AL204B character LCD

maintainers:
  - The smartpanel maintainers <maintainers@users.noreply.smartpanel.example>

description:
  A 20x4 character LCD with an HD44780-compatible controller, whose parallel bus
  is wired to GPIO lines, or to a PCF8574 on an I2C bus. Its logic runs at 5 V.

properties:
  compatible:
    enum:
      - matrixorbital,mop-al204b
      - matrixorbital,mop-al204b-i2c

  reg:
    maxItems: 1

  expander-pins:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      The expander's pins for RS, R/W, CE, the backlight's switch, and DB4 to DB7.
      Without this they are P0 to P7, in that order.
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  backlight-active-low:
    type: boolean
    description: The backlight is on while its pin of the expander is low.

  data-gpios:
    description: DB4 to DB7 for a 4-bit bus, or DB0 to DB7 for an 8-bit one.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    maxItems: 1
    description: The CE pin, often called E.

  rs-gpios:
    maxItems: 1
    description: The register select pin.

  rw-gpios:
    maxItems: 1
    description: The R/W pin, unless that is tied to ground.

  backlight-gpios:
    maxItems: 1
    description: The switch that powers the backlight.

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of rows.
    minimum: 1
    maximum: 4
    default: 4

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of columns; at most 20 with more than two rows.
    minimum: 1
    maximum: 40
    default: 20

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device, in place of backlight-gpios.

  character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The controller's character set. The "J" option is A00, and the "E" option is
      probably 0B. Without this, only the codes on which all three agree are used.
    enum: [A00, A02, 0B]

  no-utf8:
    type: boolean
    description: Writers start with every byte standing for that code of the ROM.

  read-back:
    type: boolean
    description:
      Read text back to check it, and on GPIOs poll the busy flag. A read puts 5 V
      on the data lines, so the board must be able to take that.

  repair-period-ms:
    description:
      How often all state is written again; at least 100, or 0 for never.
    maximum: 3600000
    default: 4000

required:
  - compatible

if:
  properties:
    compatible:
      const: matrixorbital,mop-al204b-i2c
then:
  properties:
    data-gpios: false
    enable-gpios: false
    rs-gpios: false
    rw-gpios: false
    backlight-gpios: false
  required:
    - reg
else:
  properties:
    reg: false
    expander-pins: false
    backlight-active-low: false
  dependencies:
    read-back: [rw-gpios]
  required:
    - data-gpios
    - enable-gpios
    - rs-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "matrixorbital,mop-al204b";
        data-gpios = <&gpio0 6 GPIO_ACTIVE_HIGH>, <&gpio0 13 GPIO_ACTIVE_HIGH>,
                     <&gpio0 19 GPIO_ACTIVE_HIGH>, <&gpio0 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio0 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio0 20 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&gpio0 18 GPIO_ACTIVE_HIGH>;
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "matrixorbital,mop-al204b-i2c";
            reg = <0x27>;
        };
    };
