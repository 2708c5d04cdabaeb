get_report:
  fields:
    device_id: &device
      selector:
        device:
          filter:
            integration: sleep_radar
    date:
      selector:
        date:

get_trends:
  fields:
    device_id: *device
    days:
      default: 30
      selector:
        number:
          min: 1
          max: 3660
          mode: box

calibrate:
  fields:
    device_id: *device

set_smart_alarm:
  fields:
    device_id: *device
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
    device_id: *device
    path:
      required: true
      example: /media/night.edf
      selector:
        text:
    start:
      selector:
        datetime:

export_nights:
  fields:
    device_id: *device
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
    device_id: *device
    start:
      required: true
      selector:
        datetime:
    end:
      selector:
        datetime:


run_breathing_test:
  fields:
    device_id: *device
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
    device_id: *device
    activity:
      required: true
      selector:
        select:
          translation_key: activity
          options: [lying, sitting, standing, walking, stairs, running, cycling, other]
    duration:
      required: true
      selector:
        duration:
    start:
      selector:
        datetime:
