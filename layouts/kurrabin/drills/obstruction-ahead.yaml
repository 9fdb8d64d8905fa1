# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Something on the line
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is at platform 2, about to leave for Yarranook. Its route is set.
lesson: >-
  Protect first and write afterwards. Put the signals back, tell the driver, block the line, and then record and
  report the CAN.
rules: [can-protect, can-record, can-report, blocking-restore, blocking-removal]
settings: { repairS: 240 }
setup: [route 7 Yarranook]
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 200.94, facing: down, stops: [{ place: Kurrabin, track: "2", until: 60 }], to: To Yarranook }
events:
  - { when: start + 10, do: fail track DM13T obstruction-reported }
objectives:
  - { text: "Send {first} on once the line is clear.", when: first passes 204.5 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: can-protect }
  - { rule: can-report }
