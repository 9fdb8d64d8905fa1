# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The driver does not answer
layout: ../layout.yaml
grade: 3
briefing: >-
  {ahead} is standing at platform 2, and will be there for some time. Freight {freight} is coming up behind it, to
  be held at signal 3: there is work in the loop.
lesson: >-
  An overrun calls for an emergency call at once, to that train and to every train that it endangers. At
  Jumperkine in 2019 a freight train passed a signal at STOP towards a standing train, its driver did not answer,
  and no emergency call warned the train ahead (ATSB RO-2019-022). A driver died.
rules: [overrun-emergency-call]
work:
  - { kind: occupancy, authority: Track Occupancy Authority 9, holder: the Protection Officer, tracks: [DL3T] }
trains:
  - { name: ahead, type: [Railcar, Express], line: Down Main, km: 200.94, facing: down, stops: [{ place: Kurrabin, track: "2", until: 1700 }], to: To Yarranook }
  - { name: freight, type: [Trip, Grain], from: From Ellerby, stops: [{ place: Kurrabin }] }
events:
  - { when: freight enters, do: fail train freight unresponsive }
objectives:
  - { text: "Stop {freight} short of {ahead}.", when: freight stops-after-overrun }
mistakes:
  - { rule: overrun-emergency-call }
