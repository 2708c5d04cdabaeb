"""What a node remembers across restarts, in files that only it can read."""

import hashlib
import json
import os
import secrets
import ssl
import tempfile
import time
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire.pairing import (
    CODE_ALPHABET,
    CODE_LENGTH,
    same_secret,
)

# Long enough to walk to a computer, far too short to search the codes.
CODE_LIFETIME_S = 600.0
_KERNEL_BOOT_ID = Path("/proc/sys/kernel/random/boot_id")


class Identity:
    """A node's id, certificate, token, pairing code and microphone switch.

    Everything but the id and the certificate is read when it is needed, so that
    the `pair` command works beside a running daemon.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self.node_id = self._read("id") or self._create("id", secrets.token_hex(6))
            pem = self._read("tls.pem") or self._create("tls.pem", _new_certificate())
        except OSError as error:
            hint = "; try sudo" if isinstance(error, PermissionError) else ""
            raise InputError(
                f"{folder}: cannot keep the node's state here: {error.strerror}{hint}"
            ) from error
        try:
            der = ssl.PEM_cert_to_DER_cert(pem[pem.index(ssl.PEM_HEADER) :])
            self.tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            self.tls.load_cert_chain(folder / "tls.pem")
        except (ValueError, ssl.SSLError) as error:
            raise InputError(
                f"{folder / 'tls.pem'}: damaged; delete it and pair again"
            ) from error
        self.tls.minimum_version = ssl.TLSVersion.TLSv1_3
        self.fingerprint = hashlib.sha256(der).hexdigest()

    def issue_token(self) -> str:
        """Return a new token, which replaces the last and uses up the code."""
        token = secrets.token_urlsafe(32)
        self._write("token.sha256", _digest(token))
        self.forget_pairing_code()
        return token

    def accepts(self, token: str) -> bool:
        """Say whether this is the token that was issued last."""
        return same_secret(_digest(token), self._read("token.sha256"))

    @property
    def is_paired(self) -> bool:
        """Whether a token has been issued."""
        return bool(self._read("token.sha256"))

    def new_pairing_code(self) -> str:
        """Return a code that is good for one pairing within ten minutes."""
        letters = "".join(secrets.choice(CODE_ALPHABET) for _ in range(CODE_LENGTH))
        code = f"{letters[:4]}-{letters[4:]}"
        # A Pi's date may be years off, or jump, so the age is counted from boot.
        self._write("pairing.json", json.dumps([code, _boot(), time.monotonic()]))
        return code

    def pairing_code(self) -> str | None:
        """Return the code that is good now, if any."""
        with suppress(ValueError, TypeError):
            code, boot, made_s = json.loads(self._read("pairing.json"))
            if boot == _boot() and 0 <= time.monotonic() - made_s < CODE_LIFETIME_S:
                return str(code)
        return None

    def forget_pairing_code(self) -> None:
        """Close pairing."""
        (self.folder / "pairing.json").unlink(missing_ok=True)

    @property
    def microphone_on(self) -> bool:
        """What Home Assistant asked for last. It is off until it has asked."""
        return self._read("microphone") == "on"

    def remember_microphone(self, on: bool) -> None:
        """Keep the switch's position for the next start."""
        # Deleting also works on a full disk, so "off" always sticks.
        if on:
            self._write("microphone", "on")
        else:
            (self.folder / "microphone").unlink(missing_ok=True)

    def _read(self, name: str) -> str:
        try:
            return (self.folder / name).read_text("ascii", "replace").strip()
        except FileNotFoundError:
            return ""

    def _create(self, name: str, text: str) -> str:
        """Write a file unless another process just has, and return what it holds."""
        draft = self._draft(text)
        try:
            with suppress(FileExistsError):
                os.link(draft, self.folder / name)
        finally:
            draft.unlink()
        if not self._read(name):
            self._write(name, text)
        return self._read(name)

    def _write(self, name: str, text: str) -> None:
        self._draft(text).replace(self.folder / name)

    def _draft(self, text: str) -> Path:
        """Write a private file in full, so that a power cut leaves no half of one."""
        descriptor, path = tempfile.mkstemp(dir=self.folder, prefix=".draft-")
        with os.fdopen(descriptor, "w") as file:
            if os.geteuid() == 0:
                # Under sudo, the service must still be able to read it.
                owner = self.folder.stat()
                os.fchown(descriptor, owner.st_uid, owner.st_gid)
            file.write(text + "\n")
            file.flush()
            os.fsync(descriptor)
        return Path(path)


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _boot() -> str:
    return _KERNEL_BOOT_ID.read_text() if _KERNEL_BOOT_ID.exists() else ""


def _new_certificate() -> str:
    # Needed once in a node's life, and it costs 10 MB.
    from cryptography import x509
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import ec

    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "sleep-radar-node")])
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key())
        .serial_number(x509.random_serial_number())
        # It is trusted by its fingerprint, whatever date either machine believes in.
        .not_valid_before(datetime(1970, 1, 1, tzinfo=UTC))
        .not_valid_after(datetime(9999, 12, 31, tzinfo=UTC))
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return (private + certificate.public_bytes(pem)).decode()
