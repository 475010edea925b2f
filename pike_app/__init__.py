"""What the pages and the command line share: the project, charts, exports, controls and the router."""
