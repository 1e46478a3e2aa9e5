"""What a temperature does to a structure: movement, stress and buckling."""
