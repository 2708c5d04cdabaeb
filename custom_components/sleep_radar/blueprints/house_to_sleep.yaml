blueprint:
  name: "Sleep Radar: house to sleep"
  description: >-
    Runs your actions when the last of the chosen people falls asleep, once a night.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    asleep:
      name: Asleep
      description: The Asleep sensor of everybody who has to be asleep.
      selector:
        entity:
          multiple: true
          filter:
            integration: sleep_radar
            domain: binary_sensor
    house_actions:
      name: Actions
      description: For example, turn off the lights and lock the doors.
      selector:
        action:
    rest:
      name: Do not repeat for
      description: So that falling asleep again in the night, or a restart, does not run it again.
      default: 10
      selector:
        number:
          min: 0
          max: 24
          unit_of_measurement: h

variables:
  rest: !input rest

triggers:
  - trigger: state
    entity_id: !input asleep
    # A source that stalls just then goes through unavailable.
    from: ["off", unavailable, unknown]
    to: "on"

conditions:
  - condition: state
    entity_id: !input asleep
    state: "on"
  - >-
    {{ not this.attributes.last_triggered
       or now() - this.attributes.last_triggered >= timedelta(hours=rest) }}

actions: !input house_actions
