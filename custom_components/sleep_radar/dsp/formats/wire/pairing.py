"""The proofs that turn a short code into trust in a certificate.

The code never travels. Each end derives a key from it and from the certificate
that it sees, so a proof made for an impostor's certificate is of no use at the
node. The impostor is left to search 2^40 codes through scrypt, within the
minutes for which a code lasts.
"""

import hashlib
import hmac

from ...errors import InputError

# Crockford's base 32, which has no letters that look like digits.
CODE_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
CODE_LENGTH = 8
_LOOKALIKES = str.maketrans("OIL", "011", "- ")
# Four passes over 8 MB for each guess, which fits the node's memory budget.
_SCRYPT_COST = {"n": 2**13, "r": 8, "p": 4}


def normalize_code(typed: str) -> str:
    """Return a code without regard to case, dashes or look-alike letters."""
    code = typed.strip().upper().translate(_LOOKALIKES)
    if len(code) != CODE_LENGTH or not set(code) <= set(CODE_ALPHABET):
        raise InputError(f"a pairing code has {CODE_LENGTH} letters and digits")
    return code


def pairing_key(code: str, fingerprint: str, nonce: str) -> bytes:
    """Derive the key of one attempt. This takes a while, on purpose."""
    salt = f"sleep-radar pairing 1 {fingerprint} {nonce}".encode()
    secret = normalize_code(code).encode()
    return hashlib.scrypt(secret, salt=salt, dklen=32, **_SCRYPT_COST)


def client_proof(key: bytes) -> str:
    """Return what the client shows first."""
    return hmac.new(key, b"client", "sha256").hexdigest()


def node_proof(key: bytes, token: str) -> str:
    """Return what the node answers with."""
    return hmac.new(key, f"node {token}".encode(), "sha256").hexdigest()


def same_secret(one: str, other: str) -> bool:
    """Compare in a time that gives nothing away."""
    return hmac.compare_digest(one.encode(), other.encode())
