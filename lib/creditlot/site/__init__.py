"""What publishes the book. No notebook imports it."""
