"""The functions behind the commands. Import them from `etalam`; these modules are private."""
