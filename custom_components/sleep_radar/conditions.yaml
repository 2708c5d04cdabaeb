is_asleep: &about_sleepers
  target:
    entity:
      integration: sleep_radar
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      required: true
      default: "00:00:00"
      selector:
        duration:

is_in_bed: *about_sleepers
