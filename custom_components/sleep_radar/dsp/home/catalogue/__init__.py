"""What is known of the sensors on sale, and how to recognise their entities."""

from .devices import ROLES, Recognition, recognise_device
from .ids import recognise_ids
from .products import OTHER, PRODUCTS, Candidate, Device, Match, Product, product_of

__all__ = [
    "OTHER",
    "PRODUCTS",
    "ROLES",
    "Candidate",
    "Device",
    "Match",
    "Product",
    "Recognition",
    "product_of",
    "recognise_device",
    "recognise_ids",
]
