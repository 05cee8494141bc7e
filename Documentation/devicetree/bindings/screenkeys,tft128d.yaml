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

  write-only:
    type: boolean
    description:
      MISO is not wired.

  pixel-pacing:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, 3.3us, 3.55us, gaps, none]
    default: auto
    description:
      How bytes follow each other in high-speed mode. A gapless clock with that byte
      period, idle gaps as the datasheet asks, or no use of that mode.

  entry-pause-us:
    minimum: 1
    maximum: 1000000
    description:
      The pause after entering high-speed mode. If this is absent, it is the shortest that
      proves to work.

  long-deselect:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, harmless, harmful]
    default: auto
    description:
      Whether high-speed mode may be kept while chip select is high between frames.

  no-video-window:
    type: boolean
    description:
      Leave the video sub-window at the whole screen.

dependencies:
  fixed-speed: [spi-max-frequency]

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
