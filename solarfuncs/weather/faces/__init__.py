"""What a record does to a plane face or a thin tube: its largest beam, and its temperatures hour by hour."""
