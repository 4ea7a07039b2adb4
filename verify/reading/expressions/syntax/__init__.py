"""From the plain notation to equations, sides and parse trees."""
