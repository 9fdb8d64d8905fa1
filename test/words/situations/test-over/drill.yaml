format: 1
title: The test of signal 7 is over
layout: kurrabin
briefing: A situation for the corpus of own words.
minutes: 30
readBackErrors: [none, none, none]
settings: { repairS: 90, dutyS: 300 }
setup: [report maintainer signal 7]
trains:
  - {
      name: WP46,
      type: [Railcar],
      line: Down Main,
      km: 200.94,
      facing: down,
      stops: [{ place: Kurrabin, track: '2', until: 900 }],
      to: To Yarranook,
    }
events:
  - { when: start, do: fail signal 7 }
objectives:
  - { text: Hand over the desk., when: handed-over }
