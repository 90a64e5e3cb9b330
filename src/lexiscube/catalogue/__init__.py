"""What a warehouse releases, and the words and colours that its files, pages and WMS share."""
