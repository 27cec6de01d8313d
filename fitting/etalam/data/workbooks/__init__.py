"""The cells of each format of workbook, as the eye reads them."""
