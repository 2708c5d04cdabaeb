# Seeed's MR60BHA2 kit. It has the BH1750 on board; the SHT4x is an addition.

substitutions:
  name: bed-mr60bha2
  friendly_name: Bed MR60BHA2

# Home Assistant shows this as the model, by which Sleep Radar knows the entities.
esphome:
  project:
    name: Seeed.MR60BHA2
    version: "1"

packages:
  bedside: !include bedside.yaml

uart:
  rx_pin: GPIO17
  tx_pin: GPIO16
  baud_rate: 115200

seeed_mr60bha2:

binary_sensor:
  - platform: seeed_mr60bha2
    has_target:
      name: Presence

# Unthrottled, each of these would be published several times a second.
sensor:
  - platform: seeed_mr60bha2
    breath_rate:
      name: Breath rate
      filters:
        - throttle: 5s
    heart_rate:
      name: Heart rate
      filters:
        - throttle: 5s
    # Its changes stand in for a movement sensor.
    distance:
      name: Distance
      filters:
        - throttle: 1s
