"""The porting kit: the protocol's right answers, the vectors, and the runner that tests a port."""
