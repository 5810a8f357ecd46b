# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/nvmem/onnn,cat24c208.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: onsemi CAT24C208 dual-port EDID EEPROM

maintainers:
  - cat24c208-ds3508 project <maintainers@cat24c208-ds3508.invalid>

description: |
  The CAT24C208 holds 1 KiB in two banks of 512 bytes and has two I2C ports.
  The display's controller reaches both banks through the DSP port. The video
  source sees only the active bank, through the DDC port. A node describes one
  port: the DSP port, unless it has onnn,ddc-port.

  Any traffic on one port's bus, to whatever device, blocks the other port
  until that bus has been idle for a second. The DSP port is therefore best
  given a bus of its own, or a channel of its own on a mux that disconnects
  when idle.

  A cell's offset counts from the start of the lower bank, so a cell belongs to
  a bank and not to the active EDID, which may be in either. A cell that begins
  past a bank's first 128 bytes holds the board's own data, and limits the
  length of the EDID in that bank.

properties:
  compatible:
    const: onnn,cat24c208

  reg:
    description:
      Each port occupies three fixed addresses, 0x50 (memory), 0x30 (segment
      pointer) and 0x31 (configuration register), whichever one is given here.
      New boards should use 0x50.
    enum: [0x31, 0x50]

  label:
    description: Name of the memory, to tell it from others in the system.

  read-only:
    description:
      Neither the memory nor the configuration register may be written through
      this port. The other port is not affected.

  vcc-supply:
    description:
      Supply of this port's VCC pin. The chip can be accessed 1 ms after it is
      stable.

  edid-sel-gpios:
    description:
      Input that senses the EDID_SEL pin; it is never driven. Asserted means
      that the pin is high, which selects the upper bank if the configuration
      register leaves the choice to the pin.
    maxItems: 1

  input-connector:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The connector through which the video source reaches the DDC port. This
      is the sink's end of the cable, so the connector's hpd-gpios, if any, is
      an output, asserted while the source may read the EDID. The connector is
      used whatever its status. Disable it, so that it is not also taken for a
      video output, whose hpd-gpios is an input. The line must not be on an
      expander on this port's bus, as raising it would block the source.

  onnn,ddc-port:
    type: boolean
    description:
      The bus is wired to the DDC port. The memory is then the 512 bytes of the
      active bank, writable only while the configuration register's WE bit is
      set.

required:
  - compatible
  - reg

allOf:
  - $ref: nvmem.yaml#
  # The chip has no write-protect pin.
  - properties:
      wp-gpios: false
  # On the DDC port the host is the video source, which does not drive HPD.
  - if:
      required:
        - onnn,ddc-port
    then:
      properties:
        input-connector: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    hdmi_in: connector {
        compatible = "hdmi-connector";
        type = "a";
        hpd-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        /* An input: not to be used as a video output. */
        status = "disabled";
    };

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        eeprom@50 {
            compatible = "onnn,cat24c208";
            reg = <0x50>;
            label = "hdmi-in-edid";
            vcc-supply = <&reg_3v3>;
            edid-sel-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
            input-connector = <&hdmi_in>;

            nvmem-layout {
                compatible = "fixed-layout";
                #address-cells = <1>;
                #size-cells = <1>;

                /* Leaves room for an EDID of three blocks. */
                board-serial@3f0 {
                    reg = <0x3f0 0x10>;
                };
            };
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        eeprom@50 {
            compatible = "onnn,cat24c208";
            reg = <0x50>;
            onnn,ddc-port;
            read-only;
        };
    };
...
