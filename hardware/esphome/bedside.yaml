# What both sensors share: a XIAO ESP32-C6, a BH1750 for light and an SHT4x for climate.
# It is included by the other files here, and needs the values of secrets.example.yaml.

esphome:
  name: ${name}
  friendly_name: ${friendly_name}
  min_version: 2026.9.0

esp32:
  variant: esp32c6
  flash_size: 4MB
  framework:
    type: esp-idf

# Over USB, because the radar has the UART's pins. Higher levels would log the vitals.
logger:
  hardware_uart: USB_SERIAL_JTAG
  level: WARN

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password

api:
  encryption:
    key: !secret api_key
  # Or it would restart the radar whenever Home Assistant is away for a while.
  reboot_timeout: 0s

ota:
  - platform: esphome
    # With the key above.
    encryption:

i2c:
  sda: GPIO22
  scl: GPIO23

sensor:
  - platform: bh1750
    name: Illuminance
    address: 0x23
    # A lamp must be timed to the second, but steady darkness need not be recorded.
    update_interval: 1s
    filters:
      - or:
          - delta: 0.5
          - throttle: 60s
  - platform: sht4x
    update_interval: 30s
    temperature:
      name: Temperature
    humidity:
      name: Humidity
