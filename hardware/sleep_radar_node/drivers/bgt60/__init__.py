"""Infineon's BGT60TR13C on a Raspberry Pi's SPI bus, as on the DreamHAT+."""
