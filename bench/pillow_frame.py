"""The baseline for frame.ts: prints the milliseconds that Pillow takes for each of some frames.

Arguments: a font file, and the number of frames. The font is loaded once, and drawing is in 1 bit.
"""

import io
import json
import sys
import time

from PIL import Image, ImageDraw, ImageFont

PITCH = 800 / 7
large, small = (ImageFont.truetype(sys.argv[1], size) for size in (130, 39))


def frame(height):
    image = Image.new("1", (800, 480), 1)
    draw = ImageDraw.Draw(image)
    draw.text((PITCH / 2, 228), "BLOCK", font=small, anchor="ms", fill=0)
    draw.rounded_rectangle((12, 237, PITCH - 12, 243), 3, fill=0)
    draw.text((PITCH / 2, 252), "HEIGHT", font=small, anchor="mt", fill=0)
    for panel, digit in enumerate(str(height), start=1):
        draw.text((PITCH * (panel + 0.5), 240), digit, font=large, anchor="mm", fill=0)
    image.save(io.BytesIO(), "PNG")


times = []
for count in range(int(sys.argv[2])):
    began = time.perf_counter()
    frame(870_000 + count)
    times.append((time.perf_counter() - began) * 1000)
print(json.dumps(times))
