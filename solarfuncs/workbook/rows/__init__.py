"""The kinds of row that a page is made of, one file each. `page.PagePart` has them all."""
