# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/4dsystems,motg-128.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 4D Systems MOTG-128 and MOTG-96 displays

maintainers:
  - The smartpanel maintainers <maintainers@users.noreply.smartpanel.example>

description:
  Colour displays with a graphics processor of their own. The MOTG-128 is an LCD
  of 128x128 pixels, and the MOTG-96 an OLED of 96x64. Each has the shape of a
  microSD card, and is an SPI peripheral on that card's pins.

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  compatible:
    enum:
      - 4dsystems,motg-96
      - 4dsystems,motg-128

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 100000
    maximum: 12000000

  reset-gpios:
    maxItems: 1
    description: The RESET pin, which is active low and must be driven open-drain.

  rotation: true

  flip-horizontal:
    type: boolean
    description: Mirror the picture from left to right, before any rotation.

  fbdev-depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 32]
    default: 16
    description: The bits of a pixel in the framebuffer device.

  fbdev-pages:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 3]
    default: 1
    description: How many screens the framebuffer device holds, to pan between.

  plain-images:
    type: boolean
    description:
      Send RGB565 images only, and try none of the panel's other drawing commands.

  colors:
    $ref: /schemas/types.yaml#/definitions/string
    enum: ["65536", "256", auto]
    default: "65536"
    description:
      With auto, an image that the link would deliver late goes in 256 colours first,
      and exactly once the picture is still. 256 is the same as use-256-colors.

  use-256-colors:
    type: boolean
    description:
      Round the picture to the panel's 256 colours, which halves the bytes of an image.

  linux-console:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, always, never]
    default: auto
    description:
      Whether the virtual terminals go to this panel. With auto they do if it is the first
      framebuffer. The udev rules carry out the other two, through panelctl.

  sweep-period-ms:
    default: 60000
    oneOf:
      - const: 0
      - minimum: 1000
        maximum: 3600000
    description:
      The time in which the whole picture is sent again, to mend a flipped bit. 0 for never.

  fixed-speed:
    type: boolean
    description:
      Run at spi-max-frequency, and never at another clock.

  fixed-spi-mode:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    description: The SPI mode. If this is absent, each is tried.

  byte-gap-ns:
    maximum: 100000
    description:
      The idle time between bytes. If this is absent, it is the shortest of 10000, 1000 and 0
      that proves to work.

  chip-select:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, held, per-byte]
    default: auto
    description:
      Whether chip select stays low through a command, or rises after each byte.

  block-select:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, free, held]
    default: auto
    description:
      Whether chip select may rise between the blocks of an image, and while a
      reply is awaited.

  idle-sdo:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, level, echo]
    default: auto
    description:
      Whether SDO idles at 00 or FF before a reply, or repeats the last byte.

  image-header:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, acknowledged, unacknowledged]
    default: auto
    description:
      Whether the header of an image has a reply of its own to be polled for.

  rectangle-corner:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, inside, outside]
    default: auto
    description:
      Whether a rectangle includes its second corner.

  no-fill:
    type: boolean
    description:
      Do not use the rectangle command.

  no-copy:
    type: boolean
    description:
      Do not use the copy command.

  no-overlapping-copy:
    type: boolean
    description:
      Never copy a block onto itself.

  no-bitmaps:
    type: boolean
    description:
      Do not use user bitmaps.

  no-palette:
    type: boolean
    description:
      Do not use 8-bit pixels.

dependencies:
  fixed-speed: [spi-max-frequency]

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
