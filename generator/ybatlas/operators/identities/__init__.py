"""What finished operators must satisfy, tested modulo a prime."""
