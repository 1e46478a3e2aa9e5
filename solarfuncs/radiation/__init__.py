"""From a station's routine records to daily and hourly radiation."""
