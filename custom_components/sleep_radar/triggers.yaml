fell_asleep:
  target: &sleepers
    entity:
      integration: sleep_radar

woke_up:
  target: *sleepers
  fields:
    cause:
      selector:
        select:
          multiple: true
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
            - unknown
    cause_entity_id:
      selector:
        entity:
          multiple: true
    only_sure:
      required: true
      default: false
      selector:
        boolean:

left_bed:
  target: *sleepers

got_up:
  target: *sleepers

coughed:
  target: *sleepers
