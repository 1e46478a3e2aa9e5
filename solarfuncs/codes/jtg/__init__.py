"""JTG D60, China's general specifications for highway bridges."""
