"""The staging weights and their file."""

import zipfile
import zlib
from dataclasses import dataclass, fields
from functools import cache
from io import BytesIO
from pathlib import Path
from tokenize import TokenError

import numpy as np

from ...errors import InputError
from .context import Context
from .epochs import EpochSignals
from .features import features, interval_features
from .intervals import MEASURES
from .network import CLASSES, TAPS, Network, Weights, softmax
from .signals import Floats, NightSignals

SHIPPED_PATH = Path(__file__).parents[2] / "models" / "staging.npz"
# Format 2 added the heart rate's trends to the inputs. Older weights run without them.
FORMAT = 2
# Far above what training writes.
MAX_BYTES = 32 << 20
MAX_MEMBERS = 32
MAX_LAYERS = 10
MAX_CHANNELS = 256
MAX_WEIGHT = 100.0
INTERVAL_INPUTS = 2 * (len(MEASURES) - 1)

_PASSES = ("final", "live")
_PARTS = tuple(field.name for field in fields(Network))


@dataclass(frozen=True, slots=True, eq=False)
class StagingModel:
    """A network for whole nights, one that sees only the past, and their priors."""

    final: Network
    live: Network
    # [stage, next stage], and [epoch since going to bed, stage].
    transitions: Floats
    shares_by_time: Floats
    # Trained further on somebody's own nights, with every input at once.
    personal: bool = False
    format: int = FORMAT
    # [interval feature, stage], added to the network's scores.
    interval_weights: Floats | None = None

    def inputs(self, signals: NightSignals, *, live: bool) -> Weights:
        """Return the features that these weights read."""
        return features(
            signals,
            self.shares_by_time,
            live=live,
            personal=self.personal,
            trends=self.format > 1,
        )

    def probabilities(self, signals: NightSignals, *, live: bool) -> Weights:
        """Return each epoch's chances of W, N1, N2, N3 and REM."""
        # A network that reads intervals learns whom they came from, which is only
        # of use if that was this sleeper.
        read = signals if self.personal else signals.without("intervals")
        network = self.live if live else self.final
        chances = network.probabilities(self.inputs(read, live=live), live=live)
        if self.interval_weights is None or np.isnan(signals.intervals).all():
            return chances
        shifts = (
            interval_features(signals.intervals, Context(live)) @ self.interval_weights
        )
        return softmax(np.log(chances + 1e-9) + shifts.astype(np.float32))


@cache
def shipped_model() -> StagingModel:
    """Return the weights that come with Sleep Radar. The first call reads a file."""
    return load_model(SHIPPED_PATH)


def save_model(model: StagingModel, path: Path) -> None:
    """Write a model, with its weights at half precision."""
    weights = {
        f"{name}_{part}": getattr(getattr(model, name), part).astype(np.float16)
        for name in _PASSES
        for part in _PARTS
    }
    if model.interval_weights is not None:
        weights["interval_weights"] = model.interval_weights.astype(np.float16)
    with path.open("wb") as file:
        np.savez_compressed(
            file,
            format=model.format,
            personal=model.personal,
            transitions=model.transitions.astype(np.float32),
            shares_by_time=model.shares_by_time.astype(np.float16),
            **weights,
        )


def load_model(path: Path | str) -> StagingModel:
    """Read weights that `sleep-radar train staging` wrote."""
    try:
        return _checked(_arrays(Path(path)))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from error
    except KeyError as error:
        raise InputError(f"{path}: not a staging model: it lacks {error}") from error
    except (
        EOFError,
        RuntimeError,
        SyntaxError,
        TokenError,
        TypeError,
        ValueError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise InputError(f"{path}: not a staging model: {error}") from error


def _arrays(path: Path) -> dict[str, Weights]:
    arrays = {}
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise ValueError(f"it unpacks to more than {MAX_BYTES >> 20} MB")
        for name in archive.namelist():
            # Unlike `np.load`, this allocates nothing on the word of a header.
            member = BytesIO(archive.read(name))
            np.lib.format.read_magic(member)
            shape, by_column, kind = np.lib.format.read_array_header_1_0(member)
            values = np.frombuffer(member.read(), kind)
            if kind.kind not in "bif" or not (np.abs(values) <= MAX_WEIGHT).all():
                raise ValueError(f"{name} does not hold weights")
            values = values.reshape(shape, order="F" if by_column else "C")
            arrays[name.removesuffix(".npy")] = values.astype(np.float32)
    return arrays


def _checked(arrays: dict[str, Weights]) -> StagingModel:
    if arrays["format"].tolist() not in range(1, FORMAT + 1):
        raise ValueError("another version wrote it; train it again")
    transitions, shares = arrays["transitions"], arrays["shares_by_time"]
    if (
        transitions.shape != (CLASSES, CLASSES)
        or transitions.min() <= 0
        or shares.shape[1:] != (CLASSES,)
        or not len(shares)
    ):
        raise ValueError("its priors do not fit the five stages")
    by_intervals = arrays.get("interval_weights")
    if by_intervals is not None and by_intervals.shape != (INTERVAL_INPUTS, CLASSES):
        raise ValueError("its weights for beat intervals do not fit")
    final, live = (
        Network(*(arrays[f"{name}_{part}"] for part in _PARTS)) for name in _PASSES
    )
    model = StagingModel(
        final,
        live,
        transitions.astype(float),
        shares.astype(float),
        bool(arrays["personal"]),
        int(arrays["format"]),
        None if by_intervals is None else by_intervals.astype(float),
    )
    nothing = NightSignals.of([EpochSignals()])
    for network, is_live in ((final, False), (live, True)):
        if not _fits(network, model.inputs(nothing, live=is_live).shape[1]):
            raise ValueError("its layers do not fit together")
    return model


def _fits(network: Network, inputs: int) -> bool:
    members, layers, rows, channels = network.layers.shape
    return (
        0 < members <= MAX_MEMBERS
        and layers <= MAX_LAYERS
        and channels <= MAX_CHANNELS
        and rows == TAPS * channels + 1
        and network.entry.shape == (members, inputs + 1, channels)
        and network.exit.shape == (members, channels + 1, CLASSES)
    )
