"""What a camera's or an intercom's stream does to sound."""

import av
import numpy as np
from scipy import signal

from sleep_radar_dsp.sound.spectrum import Floats

from .clips import FS

TELEPHONE_FS = 8000
MU = 255
AAC_BITS_PER_S = 24_000
# The encoder begins with one frame of silence.
AAC_DELAY = 1024


def through_g711(samples: Floats) -> Floats:
    """Return 16 kHz audio after 8 kHz and 8 bits of mu-law."""
    narrow = np.clip(signal.resample_poly(samples, 1, FS // TELEPHONE_FS), -1, 1)
    codes = np.round(127 * np.log1p(MU * np.abs(narrow)) / np.log1p(MU))
    decoded = np.sign(narrow) * np.expm1(codes / 127 * np.log1p(MU)) / MU
    wide = signal.resample(decoded, 2 * len(decoded))
    return np.asarray(wide[: len(samples)], np.float32)


def through_aac(samples: Floats) -> Floats:
    """Return 16 kHz audio after AAC at a camera's bit rate."""
    encoder, decoder = (
        av.CodecContext.create("aac", "w"),
        av.CodecContext.create("aac", "r"),
    )
    encoder.sample_rate, encoder.layout, encoder.format = FS, "mono", "fltp"
    encoder.bit_rate, encoder.options = AAC_BITS_PER_S, {"aac_coder": "fast"}
    frame = av.AudioFrame.from_ndarray(samples.astype(np.float32)[None], "fltp", "mono")
    frame.sample_rate = FS
    packets = encoder.encode(frame) + encoder.encode(None)
    decoder.extradata = encoder.extradata
    parts = [f.to_ndarray()[0] for packet in packets for f in decoder.decode(packet)]
    return np.asarray(np.concatenate(parts)[AAC_DELAY:][: len(samples)], np.float32)
