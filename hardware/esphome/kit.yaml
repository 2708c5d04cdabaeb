# Seeed's MR60BHA2 kit as Sleep Radar's own radar. The ESP32 only passes the radar's
# bytes on, and Home Assistant does the rest. It needs the values of secrets.example.yaml.

esphome:
  name: bed-radar
  friendly_name: Bed radar
  min_version: 2026.9.0

esp32:
  variant: esp32c6
  flash_size: 4MB
  framework:
    type: esp-idf

# Over USB, because the radar has the UART's pins.
logger:
  hardware_uart: USB_SERIAL_JTAG
  level: WARN

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  # Nothing is buffered on the way, so a dozing radio would lose frames.
  power_save_mode: none

api:
  encryption:
    key: !secret api_key
  # Or it would restart the radar whenever Home Assistant is away for a while.
  reboot_timeout: 0s

ota:
  - platform: esphome
    # With the key above.
    encryption:

# Do not add seeed_mr60bha2. ESPHome accepts both, and each then gets half of the bytes.
uart:
  id: radar
  rx_pin: GPIO17
  tx_pin: GPIO16
  baud_rate: 115200
  # Collection mode sends 10 kB a second.
  rx_buffer_size: 4096

serial_proxy:
  - name: Radar
    port_type: TTL
    uart_id: radar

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
