"""Every output of the audit: the terminal, the web page, JUnit XML and the generated docs."""
