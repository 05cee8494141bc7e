# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/4dsystems,ulcd-320-pmd2.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 4D Systems uLCD-320-PMD2 display

maintainers:
  - The smartpanel maintainers <maintainers@users.noreply.smartpanel.example>

description:
  A 240x320 colour display with a graphics processor of its own, on a UART
  without flow control. It adopts the baud rate of the first byte that it gets
  after a reset.

allOf:
  - $ref: panel/panel-common.yaml#

properties:
  compatible:
    const: 4dsystems,ulcd-320-pmd2

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2400
    maximum: 500000
    description:
      The baud rate. If this is absent, it is the fastest that proves to work
      where there is a reset line, and otherwise 115200.

  reset-gpios:
    maxItems: 1
    description: The RESET pin, which is active low.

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

  baud-unlock:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, reset, power]
    default: auto
    description:
      Whether a reset makes the panel forget its baud rate, or only a loss of power.

  memory-card:
    type: boolean
    description:
      Offer the microSD card as a disk.

  card-sectors:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4194304
    description:
      The card's capacity, in sectors of 512 bytes. If this is absent, it is found by reading.

  card-read-only:
    type: boolean
    description:
      Refuse every write to the card, through the disk or a native command.

  card-verify:
    type: boolean
    description:
      Read each sector twice, and before and after writing it. This is the
      default, and the property only overrides card-no-verify.

  card-no-verify:
    type: boolean
    description:
      Take each reply for right, so that a flipped bit can go unseen.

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

required:
  - compatible

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    serial {
        display {
            compatible = "4dsystems,ulcd-320-pmd2";
            reset-gpios = <&gpio0 17 (GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN)>;
            rotation = <270>;
        };
    };
