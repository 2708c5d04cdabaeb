get_report:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    date:
      selector:
        date:

get_trends:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    days:
      default: 30
      selector:
        number:
          min: 1
          max: 3660
          mode: box

calibrate:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar

set_smart_alarm:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    time:
      selector:
        time:
    window_minutes:
      default: 30
      selector:
        number:
          min: 0
          max: 180
          unit_of_measurement: min
    cancel:
      selector:
        boolean:

import_recording:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    path:
      required: true
      example: /media/night.edf
      selector:
        text:
    start:
      selector:
        datetime:
    use:
      example: heart_rate=Pulse.1s
      selector:
        text:
          multiple: true

export_nights:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    path:
      required: true
      example: /media/nights.csv
      selector:
        text:
    start:
      selector:
        datetime:
    end:
      selector:
        datetime:

delete_nights:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    start:
      required: true
      selector:
        datetime:
    end:
      selector:
        datetime:

run_breathing_test:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    camera:
      selector:
        entity:
          filter:
            domain: camera
    path:
      example: /media/breathing.mp4
      selector:
        text:
    radar:
      selector:
        constant:
          value: true
    duration:
      default:
        minutes: 2
      selector:
        duration:

log_activity:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    activity:
      required: true
      selector:
        select:
          translation_key: activity
          options:
          - lying
          - sitting
          - standing
          - walking
          - stairs
          - running
          - cycling
          - other
    duration:
      required: true
      selector:
        duration:
    start:
      selector:
        datetime:

edit_night:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    edit:
      required: true
      selector:
        select:
          translation_key: edit
          mode: dropdown
          options:
          - move_start
          - move_end
          - mark_awake
          - mark_asleep
          - join
          - add
          - give
          - swap
          - reject_cause
          - name_cause
          - undo
          - undo_all
    night:
      selector:
        datetime: {}
    start:
      selector:
        datetime: {}
    end:
      selector:
        datetime: {}
    other:
      selector:
        datetime: {}
    waking:
      selector:
        datetime: {}
    cause:
      selector:
        select:
          translation_key: cause
          options:
          - sound
          - light
          - temperature
          - humidity
          - motion
          - partner
          - cough
          - door
          - cover
          - climate
          - media
          - appliance
          - doorbell
          - other
    cause_entity_id:
      selector:
        entity: {}
    cause_name:
      example: The cat
      selector:
        text: {}

record_radar:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    path:
      required: true
      example: /media/night.mr60
      selector:
        text: {}
    duration:
      required: true
      default:
        hours: 10
      selector:
        duration: {}

mark_change:
  fields:
    device_id:
      selector:
        device:
          filter:
            integration: sleep_radar
    suspect:
      selector:
        entity: {}
    date:
      selector:
        date: {}
    note:
      selector:
        text: {}
    remove:
      default: false
      selector:
        boolean: {}
