# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/iio/dac/maxim,ds3508.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Maxim DS3508 eight-channel gamma buffer with EEPROM

maintainers:
  - cat24c208-ds3508 project <maintainers@cat24c208-ds3508.invalid>

description: |
  The DS3508 has eight 8-bit DACs that set the gamma voltages of a TFT-LCD
  panel, and an EEPROM that holds their power-up codes. Each group of four
  spans a pair of references, which must be at least 3 V apart:

    GM1 to GM4 = VHH + code * (VHM - VHH) / 255
    GM5 to GM8 = VLL + code * (VLM - VLL) / 255

  Codes can be set with no supply described. A group's voltages are known only
  when both of its references are.

properties:
  compatible:
    const: maxim,ds3508

  reg:
    description: 0x74 with the A0 pin low, 0x75 with it high.
    enum: [0x74, 0x75]

  label:
    description: Name of the chip, to tell it from others in the system.

  vcc-supply:
    description: Digital supply, 2.7 V to 5.5 V.

  vdd-supply:
    description: Analog supply, 9 V to 15.5 V. It sets the references' limits.

  vhh-supply:
    description:
      Upper reference of GM1 to GM4 (code 0), VDD / 2 - 1 V to VDD - 0.2 V.

  vhm-supply:
    description:
      Lower reference of GM1 to GM4 (code 255), VDD / 2 - 1 V to VDD - 0.2 V.

  vlm-supply:
    description:
      Upper reference of GM5 to GM8 (code 255), 0.2 V to VDD / 2 + 1 V.

  vll-supply:
    description:
      Lower reference of GM5 to GM8 (code 0), 0.2 V to VDD / 2 + 1 V.

  '#io-channel-cells':
    description: The cell picks the output, 0 for GM1 up to 7 for GM8.
    const: 1

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        dac@74 {
            compatible = "maxim,ds3508";
            reg = <0x74>;
            label = "panel-gamma";
            vcc-supply = <&reg_3v3>;
            vdd-supply = <&reg_15v0>;
            vhh-supply = <&ref_14v8>;
            vhm-supply = <&ref_8v0>;
            vlm-supply = <&ref_7v0>;
            vll-supply = <&ref_0v2>;
            #io-channel-cells = <1>;
        };
    };
...
