"""What an entity's name says about it, where no attribute does."""

import re
import unicodedata


def slug(text: str) -> str:
    """Return a name as it would stand in an entity id."""
    plain = unicodedata.normalize("NFKD", text.casefold()).encode("ascii", "ignore")
    return re.sub(r"[^a-z0-9]+", "_", plain.decode()).strip("_")


def any_word(words: str) -> re.Pattern[str]:
    """Return a pattern that finds any of these whole words in a slug or an id."""
    return re.compile(rf"(?<![a-z])(?:{'|'.join(words.split())})(?![a-z])")


def display_name(entity_id: str) -> str:
    """Return a name for an entity that has none."""
    return entity_id.partition(".")[2].replace("_", " ").capitalize()


BED = any_word("bed bett mattress matratze")
BEDROOM = any_word(r"bed(?:room|side)? night_?stand reading schlafzimmer nachttisch\w*")
ELSEWHERE = any_word(
    r"""bath(?:room)? toilet wc shower kitchen living(?:room)? lounge dining hall(?:way)?
    landing stairs? office study garage garden porch patio outdoors? outside attic
    basement cellar laundry nursery sofa couch chair seat desk fridge freezer car
    bad(?:ezimmer)? kuche wohnzimmer flur buro garten keller aussen kinderzimmer"""
)
# Summaries and settings, which say nothing about this moment.
DERIVED = any_word(
    """average avg mean min(?:imum)? max(?:imum)? resting variability hrv score last
    previous yesterday deviation offset threshold timeout delay sensitivity setpoint
    calibrat(?:ion|ed_min|ed_max) trigger daily weekly forecast"""
)
# The temperature of these is not the air's.
NOT_THE_AIR = any_word(
    """(?:bed|mattress|water|cpu|chip|esp|esp32|internal|device|processor|battery|target|skin|body|colou?r|radiator|floor|flow)_temp(?:erature)?
    dew"""
)
# These run by themselves, though the entity that shows them is a plain switch.
MACHINE = any_word(
    r"""boiler heating furnace burner pump compressor fridge refrigerator freezer washer
    washing dishwasher dryer sprinklers? irrigation dehumidifier hvac ventilation
    heizung \w*kessel \w*pumpe kuhlschrank waschmaschine spulmaschine trockner"""
)
LAMP = any_word(r"lamps? lights? bulb \w*lampe \w*licht \w*leuchte")
BY_HAND = any_word(
    """flush toilet tap faucet basin shower water kettle microwave toaster coffee button
    remote phone interactive wc dusche wasser wasserkocher taster"""
)
TELEVISION = any_word("tv television telly projector fernseher beamer")
NIGHT_LIGHT = any_word("night_?light nachtlicht led status indicator")
PHONE_IN_USE = any_word("interactive screen_on phone_in_use")
SENSING = any_word("bed radar target occupied pressure mat zone")

_SIDES = (any_word("left links"), any_word("right rechts"))
_CLASSES = {
    "binary_sensor": {
        "doorbell": any_word(r"door_?bell \w*klingel"),
        "door": any_word("doors? contact gate tur haustur"),
        "window": any_word("windows? fenster"),
        "motion": any_word("motion movement pir occupancy presence bewegung"),
        "vibration": any_word("vibration"),
        "running": any_word("running"),
        "smoke": any_word("smoke"),
        "sound": any_word("sound noise"),
    },
    "event": {"doorbell": any_word(r"door_?bell \w*klingel")},
    "sensor": {
        "illuminance": any_word("illuminance lux light_level helligkeit"),
        "temperature": any_word("temperature? temp"),
        "humidity": any_word("humidity luftfeuchtigkeit"),
        "sound_pressure": any_word("noise sound loudness"),
        "carbon_dioxide": any_word("co2 carbon_dioxide"),
        "power": any_word("power leistung"),
        "water": any_word("(?:water|gas)_(?:meter|total|consumption) wasserzahler"),
    },
}


def side_named(name: str) -> int | None:
    """Return 0 for a name with "left" in it, and 1 for one with "right"."""
    found = [side for side, word in enumerate(_SIDES) if word.search(name)]
    return found[0] if len(found) == 1 else None


def is_the_rooms(name: str) -> bool:
    """Whether a level is the air's, and not that of a bed, a chip or a setting."""
    return not (NOT_THE_AIR.search(name) or DERIVED.search(name))


def guess_device_class(entity_id: str) -> str | None:
    """Return the device class that an id suggests."""
    domain, _, name = entity_id.partition(".")
    found = [
        (match.end(), device_class)
        for device_class, word in _CLASSES.get(domain, {}).items()
        for match in word.finditer(name)
    ]
    # An id begins with its device's name, so the last word is the entity's own.
    return max(found, key=lambda each: each[0])[1] if found else None
