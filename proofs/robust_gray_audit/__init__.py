"""The audit of the paper. Its public interface is the `robust-gray-audit` command."""

__all__: list[str] = []
