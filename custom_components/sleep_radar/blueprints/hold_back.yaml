blueprint:
  name: "Sleep Radar: hold a device back"
  description: >-
    Keeps a device quiet while somebody sleeps. It is released when everybody is up, and
    after a time limit at the latest. Do not use it for anything that safety depends on.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    asleep:
      name: Asleep
      description: The Asleep sensor of everybody whom the device could wake.
      selector:
        entity:
          multiple: true
          filter:
            integration: sleep_radar
            domain: binary_sensor
    hold_actions:
      name: Hold back
      description: For example, set the boiler to eco, or turn a pump off.
      selector:
        action:
    release_actions:
      name: Release
      description: >-
        What undoes it. This also runs when Home Assistant starts or reloads its
        automations, so it should do no harm when nothing is held.
      selector:
        action:
    longest:
      name: Release after at most
      description: The device is then left alone until everybody has been up.
      default: 9
      selector:
        number:
          min: 0.25
          max: 14
          step: 0.25
          unit_of_measurement: h
    awake_for:
      name: Release when nobody has slept for
      description: So that a short waking in the night does not set the device off.
      default: 20
      selector:
        number:
          min: 0
          max: 120
          unit_of_measurement: min

max_exceeded: silent

variables:
  asleep: !input asleep
  longest: !input longest
  awake_for: !input awake_for

triggers:
  - trigger: state
    entity_id: !input asleep
    to: "on"
    id: asleep
  # A restart or a reload ends a run, and with it the wait that would have released.
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

conditions:
  - "{{ trigger.id == 'asleep' or this.attributes.last_triggered is not none }}"

actions:
  - if: "{{ trigger.id == 'asleep' }}"
    then:
      - sequence: !input hold_actions
        continue_on_error: true
      - variables:
          until: "{{ now().timestamp() + longest * 3600 }}"
      - repeat:
          sequence:
            - wait_template: "{{ asleep | select('is_state', 'on') | list == [] }}"
              timeout: "{{ [until - now().timestamp(), 1] | max }}"
            - wait_template: "{{ asleep | select('is_state', 'on') | list != [] }}"
              timeout: "{{ [[until - now().timestamp(), awake_for * 60] | min, 1] | max }}"
          until: "{{ not wait.completed or now().timestamp() >= until }}"
  - sequence: !input release_actions
    continue_on_error: true
  # After the limit, falling asleep again in the same night must not start another hold.
  - if: "{{ trigger.id == 'asleep' and now().timestamp() >= until }}"
    then:
      - repeat:
          sequence:
            - wait_template: "{{ asleep | select('is_state', 'on') | list == [] }}"
            - wait_template: "{{ asleep | select('is_state', 'on') | list != [] }}"
              timeout: "{{ [awake_for * 60, 1] | max }}"
          until: "{{ not wait.completed }}"
