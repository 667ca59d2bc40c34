"""Series of sizes to choose from, in millimetres, smallest first. All are from memory and unverified."""

# Series I and II of ISO 54, without 6.5, which it advises against.
GEAR_MODULES: tuple[float, ...] = (
    1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20,
)  # fmt: skip
# The lengths of parallel keys, after DIN 6885-1.
KEY_LENGTHS: tuple[float, ...] = (
    6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140, 160,
    180, 200, 220, 250, 280, 320, 360, 400,
)  # fmt: skip
# What European steel merchants commonly hold.
PLATE_THICKNESSES: tuple[float, ...] = (
    1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120, 150,
)  # fmt: skip
ROUND_BARS: tuple[float, ...] = (
    6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, *range(35, 131, 5), *range(140, 301, 10),
    *range(320, 601, 20),
)  # fmt: skip
