export interface DockFeed {
  freeDocks(district?: string): Promise<string[]>;
}

async function download(address: string): Promise<string[]> {
  const response = await fetch(address);
  return (await response.text()).split('\n');
}

export class CityFeed implements DockFeed {
  freeDocks(district = 'all') {
    return download(`/city/docks/${district}`);
  }
}

export class CampusFeed implements DockFeed {
  async freeDocks(district = 'all') {
    try {
      return await download(`/campus/docks/${district}`);
    } catch {
      return [];
    }
  }
}

export class RailFeed implements DockFeed {
  freeDocks() {
    return download('/rail/docks');
  }
}
