"""What exported files say."""

import io

from pypdf import PdfReader


def pdf_pages(data):
    """Each page's text, on one line."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(data)).pages]
