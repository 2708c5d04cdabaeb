blueprint:
  name: "Sleep Radar: night light"
  description: >-
    Turns on a dim light on leaving the bed, and off again on coming back.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    sleep_event:
      name: Sleeper
      description: The sleeper's Sleep event entity.
      selector:
        entity:
          filter:
            integration: sleep_radar
            domain: event
    in_bed:
      name: In bed
      description: The same sleeper's In bed sensor.
      selector:
        entity:
          filter:
            integration: sleep_radar
            domain: binary_sensor
    light:
      name: Light
      description: Left alone if it is already on.
      selector:
        entity:
          filter:
            domain: light
    brightness:
      name: Brightness
      default: 5
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"
    longest:
      name: Turn off after
      default: 15
      selector:
        number:
          min: 1
          max: 120
          unit_of_measurement: min
    after:
      name: From
      default: "22:00:00"
      selector:
        time:
    before:
      name: Until
      default: "07:00:00"
      selector:
        time:

triggers:
  - trigger: event.received
    target:
      entity_id: !input sleep_event
    options:
      event_type: left_bed

conditions:
  - condition: time
    after: !input after
    before: !input before
  - condition: state
    entity_id: !input light
    state: "off"

actions:
  - action: light.turn_on
    target:
      entity_id: !input light
    data:
      brightness_pct: !input brightness
  - wait_for_trigger:
      - trigger: state
        entity_id: !input in_bed
        to: "on"
    timeout:
      minutes: !input longest
  - action: light.turn_off
    target:
      entity_id: !input light
