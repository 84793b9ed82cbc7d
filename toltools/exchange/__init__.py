"""Files in and out: tables, chain files, pages and PDFs."""
