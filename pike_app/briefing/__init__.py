"""The briefing: one content, written as a PDF, as slides or as a workbook."""
