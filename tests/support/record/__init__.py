"""The record of answers: small inputs, and what each release said about them. See docs/architecture.md."""
