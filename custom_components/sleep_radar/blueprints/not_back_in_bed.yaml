blueprint:
  name: "Sleep Radar: not back in bed"
  description: >-
    Runs your actions when somebody leaves the bed at night and stays away. It is no emergency alarm.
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
    away:
      name: Away for
      default: 30
      selector:
        number:
          min: 1
          max: 240
          unit_of_measurement: min
    after:
      name: From
      default: "23:00:00"
      selector:
        time:
    before:
      name: Until
      default: "05:00:00"
      selector:
        time:
    away_actions:
      name: Actions
      description: For example, notify somebody.
      selector:
        action:

mode: restart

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

actions:
  - wait_for_trigger:
      - trigger: state
        entity_id: !input in_bed
        to: "on"
    timeout:
      minutes: !input away
  - if: "{{ not wait.completed }}"
    then: !input away_actions
