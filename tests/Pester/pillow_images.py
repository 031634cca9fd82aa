"""Opens PNG files with Pillow.

size FILE              prints the width, the height and the dots per inch.
compare FILE OTHER...  prints for each other file the largest difference in any channel, from 0 to 255.
"""
import sys

from PIL import Image, ImageChops, ImageFilter

# Programs smooth edges differently and move text by a part of a pixel, which a blur of this radius hides.
BLUR = 2


def size(path):
    Image.open(path).verify()
    image = Image.open(path)
    image.load()
    print(*image.size, round(image.info["dpi"][0]))


def compare(path, *others):
    first = Image.open(path).convert("RGB")
    for other in others:
        image = Image.open(other).convert("RGB")

        # A screenshot has a margin, and a PDF may be drawn at a multiple of the size.
        image = image.reduce(image.width // first.width).crop((0, 0, *first.size))
        blurred = [one.filter(ImageFilter.GaussianBlur(BLUR)) for one in (first, image)]
        print(max(high for _, high in ImageChops.difference(*blurred).getextrema()))


{"size": size, "compare": compare}[sys.argv[1]](*sys.argv[2:])
