"""A tone as phones would record it."""

import io

import av
import numpy as np

# The container, the codec and the sample rate.
KINDS = {
    "m4a": ("ipod", "aac", 44100),
    "mp4": ("mp4", "aac", 44100),
    "3gp": ("3gp", "aac", 16000),
    "aac": ("adts", "aac", 44100),
    "mp3": ("mp3", "mp3", 44100),
    "caf": ("caf", "pcm_s16le", 22050),
    "aiff": ("aiff", "pcm_s16be", 22050),
    "webm": ("webm", "libopus", 48000),
}


def recorded(kind, seconds=1.0):
    container, codec, fs = KINDS[kind]
    tone = 0.5 * np.sin(2 * np.pi * 440 * np.arange(int(fs * seconds)) / fs)
    frame = av.AudioFrame.from_ndarray(np.float32([tone, tone]), "fltp", "stereo")
    frame.sample_rate, frame.pts = fs, 0
    file = io.BytesIO()
    with av.open(file, "w", container) as output:
        stream = output.add_stream(codec, fs)
        output.mux(stream.encode(frame) + stream.encode(None))
    return file.getvalue()
