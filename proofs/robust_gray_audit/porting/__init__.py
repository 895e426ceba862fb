"""What tests a port to another language: its protocol, the test vectors, and `conform`."""
