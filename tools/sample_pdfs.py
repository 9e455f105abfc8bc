"""Draw small PDFs, for the tests, the fuzzer and the benchmark. Run as a script, it writes the example report."""

import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Self

WIDTH, HEIGHT, MARGIN = 595, 842, 50
_SIZE, _PITCH, _ROW, _CHARACTER = 9, 13, 16, 4.7


class Sheet:
    """A page that is filled from the top down."""

    def __init__(self) -> None:
        self.operations: list[str] = []
        self.top = HEIGHT - MARGIN

    def text(self, left: float, bottom: float, text: str, size: float = _SIZE) -> Self:
        """What follows a ^ is raised."""
        plain, _, raised = text.replace("(", r"\(").replace(")", r"\)").partition("^")
        rest = f" /F {size * 0.65} Tf 3 Ts ({raised[:1]}) Tj /F {size} Tf 0 Ts ({raised[1:]}) Tj" if raised else ""
        self.operations.append(f"BT /F {size} Tf {left} {bottom} Td ({plain}) Tj{rest} ET")
        return self

    def lines(self, *texts: str, size: float = _SIZE) -> Self:
        for text in texts:
            self.top -= _PITCH
            self.text(MARGIN, self.top, text, size)
        self.top -= _PITCH
        return self

    def table(self, rows: Sequence[Sequence[str]], rules: str = "lines") -> Self:
        """The rules are "lines", "none", or "word" for thin filled borders round shaded cells."""
        widths = [max(map(len, column)) * _CHARACTER + 12 for column in zip(*rows, strict=True)]
        for row in rows:
            left, self.top = float(MARGIN), self.top - _ROW
            for cell, width in zip(row, widths, strict=True):
                self._cell(left, width, rules)
                self.text(left + 4, self.top + 5, cell)
                left += width
        self.top -= _PITCH
        return self

    def _cell(self, left: float, width: float, rules: str) -> None:
        top = self.top
        if rules == "lines":
            self.operations.append(f"0.5 w {left} {top} {width} {_ROW} re S")
        elif rules == "word":
            shades = [(left, top, width, _ROW), (left + 5, top + 4, width - 10, _ROW - 8)]
            borders = [(left, top + rise, width, 0.5) for rise in (0, _ROW)]
            borders += [(left + step, top, 0.5, _ROW) for step in (0, width)]
            for grey, boxes in ((0.9, shades), (0, borders)):
                self.operations += [f"{grey} g {' '.join(map(str, box))} re f" for box in boxes]


def pdf_of(*sheets: Sheet, is_turned: bool = False, is_packed: bool = True) -> bytes:
    """A turned page is stored on its side, and shown upright."""
    font = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>"
    kids = " ".join(f"{4 + 2 * place} 0 R" for place in range(len(sheets)))
    texts = ["<< /Type /Catalog /Pages 2 0 R >>", f"<< /Type /Pages /Count {len(sheets)} /Kids [{kids}] >>", font]
    objects = [each.encode() for each in texts]
    box = f"[0 0 {HEIGHT} {WIDTH}] /Rotate 90" if is_turned else f"[0 0 {WIDTH} {HEIGHT}]"
    for sheet in sheets:
        content = "\n".join([f"0 1 -1 0 {HEIGHT} 0 cm" * is_turned, *sheet.operations]).encode("cp1252")
        content, packing = (zlib.compress(content), "/Filter /FlateDecode") if is_packed else (content, "")
        resources = f"/Resources << /Font << /F 3 0 R >> >> /Contents {len(objects) + 2} 0 R"
        objects.append(f"<< /Type /Page /Parent 2 0 R /MediaBox {box} {resources} >>".encode())
        objects.append(f"<< /Length {len(content)} {packing} >>\nstream\n".encode() + content + b"\nendstream")
    data, offsets = bytearray(b"%PDF-1.4\n"), []
    for number, body in enumerate(objects, start=1):
        offsets.append(f"{len(data):010} 00000 n \n")
        data += f"{number} 0 obj\n".encode() + body + b"\nendobj\n"
    count = len(objects) + 1
    end = f"trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{len(data)}\n%%EOF\n"
    return bytes(data + f"xref\n0 {count}\n0000000000 65535 f \n{''.join(offsets)}{end}".encode())


def example_sheets() -> list[Sheet]:
    """The density of the Wi-Fi radio lacks its gain. With it, 446.68 mW and 5 dBi give 0.2810 mW/cm² at 20 cm."""
    first = (
        Sheet().lines("RF Exposure Evaluation", size=15).lines("A model-written example. The product does not exist.")
    )
    first.lines("1. Product").table(
        [["Name", "Example Hub 2"], ["Supply", "12 V, 1 A"], ["Radios", "Wi-Fi, Zigbee"], ["Housing", "120 mm wide"]]
    )
    first.lines("2. Limits", "A mobile device under 47 CFR §2.1091 must keep the public within the limits of §1.1310.")
    first.table(
        [["Frequency (MHz)", "Limit (mW/cm^2)"], ["30-300", "0.2"], ["300-1500", "f/1500"], ["1500-100000", "1.0"]]
    )
    second = Sheet().lines("3. Calculation", "The manual tells users to stay at least 20 cm from the antennas.")
    second.table(
        [
            ["Radio", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Density (mW/cm^2)", "Limit (mW/cm^2)"],
            ["Wi-Fi", "2437", "26.5", "5.0", "0.0889", "1.0"],
            ["Zigbee", "2440", "18.0", "2.0", "0.0199", "1.0"],
        ],
        rules="word",
    )
    return [first, second.lines("4. Conclusion", "The hub complies with the limits for the general population.")]


if __name__ == "__main__":
    (Path(__file__).resolve().parent.parent / "examples" / "hub-report.pdf").write_bytes(pdf_of(*example_sheets()))
