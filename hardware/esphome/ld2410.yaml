# A Hi-Link LD2410, LD2410B or LD2410C. It gives presence and movement, but no vitals.

substitutions:
  name: bed-ld2410
  friendly_name: Bed LD2410

packages:
  bedside: !include bedside.yaml

uart:
  rx_pin: GPIO17
  tx_pin: GPIO16
  baud_rate: 256000
  parity: NONE
  stop_bits: 1

ld2410:

binary_sensor:
  - platform: ld2410
    has_target:
      name: Presence

sensor:
  - platform: ld2410
    moving_energy:
      name: Move energy

# A gate is 0.75 m deep. Set both to the last one that lies within the bed.
number:
  - platform: ld2410
    timeout:
      name: Timeout
    max_move_distance_gate:
      name: Last gate for movement
    max_still_distance_gate:
      name: Last gate for stillness
