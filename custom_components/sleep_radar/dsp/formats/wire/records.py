"""Measurements as binary records, and numbered packets of them."""

import math
import struct
from collections.abc import Sequence
from enum import IntEnum

from ...echo import EchoBlock
from ...errors import InputError
from ...room import (
    NODE_HUMIDITY,
    NODE_LIGHT,
    NODE_SOUND,
    NODE_TEMPERATURE,
    Quantity,
    RoomReading,
    Sound,
    SoundKind,
)
from . import limits
from .echoes import decode_echoes, encode_echoes
from .limits import require_sequence, require_time, require_within

Measurement = EchoBlock | RoomReading | Sound

_PACKET = struct.Struct("<Q")
_RECORD = struct.Struct("<BId")
_READING = struct.Struct("<Bd")
_SOUND = struct.Struct("<Bddd")
MAX_RECORDS_BYTES = limits.MAX_PACKET_BYTES - _PACKET.size

# A position in these tables is a code on the wire: only ever append. Sources are
# codes, not names, so that a node cannot speak for one of the home's entities.
_LEVELS = (
    (NODE_SOUND, Quantity.SOUND),
    (NODE_LIGHT, Quantity.LIGHT),
    (NODE_TEMPERATURE, Quantity.TEMPERATURE),
    (NODE_HUMIDITY, Quantity.HUMIDITY),
)
_SOUND_KINDS = (
    SoundKind.OTHER,
    SoundKind.COUGH,
    SoundKind.SNORE,
    SoundKind.SPEECH,
    SoundKind.BABY,
    SoundKind.DOG,
)
NODE_SOURCES = tuple(source for source, _ in _LEVELS)


class _Kind(IntEnum):
    ECHOES = 1
    READING = 2
    SOUND = 3


def start_of(measurement: Measurement) -> float:
    """Return when a measurement began."""
    if isinstance(measurement, Sound):
        return measurement.start_s
    return measurement.time_s


def is_from_microphone(measurement: Measurement) -> bool:
    """Say whether it took a microphone to measure this."""
    if isinstance(measurement, RoomReading):
        return measurement.source == NODE_SOUND
    return isinstance(measurement, Sound)


def encode_records(measurement: Measurement) -> list[bytes]:
    """Return a measurement as records: one, or for echoes as many as they need."""
    time_s = start_of(measurement)
    require_time(time_s)
    if isinstance(measurement, EchoBlock):
        return [_record(_Kind.ECHOES, *part) for part in encode_echoes(measurement)]
    if isinstance(measurement, Sound):
        _check_sound(measurement)
        payload = _SOUND.pack(
            _SOUND_KINDS.index(measurement.kind),
            measurement.end_s - measurement.start_s,
            measurement.level_db,
            measurement.confidence,
        )
        return [_record(_Kind.SOUND, time_s, payload)]
    if measurement.source not in NODE_SOURCES:
        raise InputError(f"{measurement.source!r} is not one of a node's sensors")
    value = math.nan if measurement.value is None else measurement.value
    payload = _READING.pack(NODE_SOURCES.index(measurement.source), value)
    return [_record(_Kind.READING, time_s, payload)]


def decode_record(record: bytes) -> Measurement | None:
    """Rebuild one record of a packet; `None` if only a later version knows it."""
    kind, _, time_s = _RECORD.unpack_from(record)
    require_time(time_s)
    payload = record[_RECORD.size :]
    try:
        match kind:
            case _Kind.ECHOES:
                return decode_echoes(time_s, payload)
            case _Kind.READING:
                return _reading(time_s, *_READING.unpack_from(payload))
            case _Kind.SOUND:
                return _sound(time_s, *_SOUND.unpack_from(payload))
    except struct.error as error:
        raise InputError("a record is cut short") from error
    return None


def pack(first_sequence: int, records: Sequence[bytes]) -> bytes:
    """Return a packet of records that are numbered on from `first_sequence`."""
    return b"".join([_PACKET.pack(first_sequence), *records])


def unpack(packet: bytes) -> tuple[int, list[bytes]]:
    """Return a packet's first sequence number and its records, still encoded."""
    require_within(
        "a packet's size in bytes",
        len(packet),
        _PACKET.size + _RECORD.size,
        limits.MAX_PACKET_BYTES,
    )
    (first_sequence,) = _PACKET.unpack_from(packet)
    records: list[bytes] = []
    start = _PACKET.size
    while start + _RECORD.size <= len(packet):
        if len(records) == limits.MAX_PACKET_RECORDS:
            raise InputError(f"a packet holds over {limits.MAX_PACKET_RECORDS} records")
        end = start + _RECORD.size + _RECORD.unpack_from(packet, start)[1]
        records.append(packet[start:end])
        start = end
    if start != len(packet):
        raise InputError("a packet's last record is cut short")
    require_sequence(first_sequence + len(records))
    return first_sequence, records


def _record(kind: _Kind, time_s: float, payload: bytes) -> bytes:
    return _RECORD.pack(kind, len(payload), time_s) + payload


def _reading(time_s: float, code: int, value: float) -> RoomReading | None:
    if code >= len(_LEVELS):
        return None
    source, quantity = _LEVELS[code]
    known = abs(value) <= limits.MAX_LEVEL
    return RoomReading(time_s, source, quantity, value if known else None)


def _sound(
    time_s: float, code: int, duration_s: float, level_db: float, confidence: float
) -> Sound:
    kind = _SOUND_KINDS[code] if code < len(_SOUND_KINDS) else SoundKind.OTHER
    sound = Sound(time_s, time_s + duration_s, kind, level_db, confidence)
    _check_sound(sound)
    return sound


def _check_sound(sound: Sound) -> None:
    duration_s = sound.end_s - sound.start_s
    require_within("a sound's length in seconds", duration_s, 0, limits.MAX_SOUND_S)
    if sound.level_db is None:
        raise InputError("a node's sound must have a level")
    require_within("a level", sound.level_db, -limits.MAX_LEVEL, limits.MAX_LEVEL)
    require_within("a sound's confidence", sound.confidence, 0, 1)
